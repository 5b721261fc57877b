package benchmarks.calls;

import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;
import org.jspecify.annotations.Nullable;

/** The same wrapper, applied by AspectJ's load-time weaver. */
@Aspect
public class OnceAspect {
  @Around("execution(void benchmarks.calls.Store.get(..))")
  public @Nullable Object once(ProceedingJoinPoint call) throws Throwable {
    return call.proceed(new Object[] {wrap((Callback) call.getArgs()[0])});
  }

  public static Callback wrap(Callback callback) {
    return new Once(callback);
  }
}
