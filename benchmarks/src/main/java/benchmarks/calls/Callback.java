package benchmarks.calls;

import org.jspecify.annotations.Nullable;

/** The callback of every benchmark. */
public interface Callback {
  void complete(@Nullable Throwable error, String value);
}
