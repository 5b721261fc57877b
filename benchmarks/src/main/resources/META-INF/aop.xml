<aspectj>
  <aspects>
    <aspect name="dev.onceback.benchmarks.calls.OnceAspect"/>
  </aspects>
  <weaver options="-nowarn">
    <include within="dev.onceback.benchmarks.calls.Store"/>
    <include within="dev.onceback.benchmarks.calls.OnceAspect"/>
  </weaver>
</aspectj>
