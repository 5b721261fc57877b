<aspectj>
  <aspects>
    <aspect name="benchmarks.calls.OnceAspect"/>
  </aspects>
  <weaver options="-nowarn">
    <include within="benchmarks.calls.Store"/>
    <include within="benchmarks.calls.OnceAspect"/>
  </weaver>
</aspectj>
