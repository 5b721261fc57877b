package dev.onceback.agent.core.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What the JDK's methods do with their arguments. Their code is never read, so a method that is not
 * listed here is unknown. Names are internal, and a type is listed only if calls name it as their
 * owner: the caller asks again for the supertypes of any other.
 */
public final class JdkMethods {
  /** One thing that a method does. It may do several. */
  public enum Effect {
    /** The receiver holds an argument from then on. */
    KEEPS,
    /** It searches the receiver for an argument. */
    LOOKS_UP,
    /** It removes something from the receiver. */
    TAKES_OUT,
    /** It returns its first argument, and does nothing else with it. */
    RETURNS_ARGUMENT,
    /** It only turns its arguments into text or a number. */
    DESCRIBES,
    /** It runs its function once, now or later, however the work before it has ended. */
    RUNS_ONCE,
    /** It runs its function once if the work before it has succeeded, and otherwise never. */
    RUNS_ON_SUCCESS,
    /** It runs its function once if the work before it has failed, and otherwise never. */
    RUNS_ON_FAILURE,
    /** It runs its function once for each element. */
    RUNS_FOR_EACH,
    /** It says whether a loop has another round. */
    ITERATES,
    /** It changes a shared number and returns it, as a countdown does. */
    COUNTS,
    /** It replaces a shared value and tells what that was, as a once-only flag does. */
    SWAPS,
    NEVER_RETURNS
  }

  /**
   * Some methods of a family of types.
   *
   * @param signatures each a name and an opening bracket, followed by as much of the descriptor as
   *     tells it from other overloads
   */
  record Row(List<String> owners, Effect effect, List<String> signatures) {}

  private static final List<String> COLLECTIONS =
      join(
          in(
              "java/util/",
              "Collection List Set SortedSet NavigableSet Queue Deque AbstractCollection"
                  + " AbstractList AbstractSet AbstractQueue ArrayList LinkedList Vector Stack"
                  + " ArrayDeque PriorityQueue HashSet LinkedHashSet TreeSet"),
          in(
              "java/util/concurrent/",
              "BlockingQueue BlockingDeque TransferQueue ArrayBlockingQueue LinkedBlockingQueue"
                  + " LinkedBlockingDeque LinkedTransferQueue PriorityBlockingQueue DelayQueue"
                  + " SynchronousQueue ConcurrentLinkedQueue ConcurrentLinkedDeque"
                  + " CopyOnWriteArrayList CopyOnWriteArraySet ConcurrentSkipListSet"
                  + " ConcurrentHashMap$KeySetView"));
  private static final List<String> MAPS =
      join(
          in(
              "java/util/",
              "Map SortedMap NavigableMap AbstractMap HashMap LinkedHashMap TreeMap EnumMap"
                  + " IdentityHashMap WeakHashMap Hashtable"),
          in(
              "java/util/concurrent/",
              "ConcurrentMap ConcurrentNavigableMap ConcurrentHashMap ConcurrentSkipListMap"));
  private static final List<String> ITERATORS = in("java/util/", "Iterator ListIterator");
  private static final List<String> REFERENCES =
      join(
          in("java/lang/", "ThreadLocal"),
          in(
              "java/util/concurrent/atomic/",
              "AtomicReference AtomicReferenceArray AtomicReferenceFieldUpdater"));
  private static final List<String> ATOMICS =
      in(
          "java/util/concurrent/atomic/",
          "AtomicBoolean AtomicInteger AtomicLong AtomicReference AtomicIntegerArray"
              + " AtomicLongArray AtomicReferenceArray AtomicIntegerFieldUpdater"
              + " AtomicLongFieldUpdater AtomicReferenceFieldUpdater");

  private static final List<String> EXECUTORS =
      in(
          "java/util/concurrent/",
          "Executor ExecutorService AbstractExecutorService ThreadPoolExecutor ForkJoinPool"
              + " ScheduledExecutorService ScheduledThreadPoolExecutor");
  private static final List<String> STAGES =
      in("java/util/concurrent/", "CompletionStage CompletableFuture");

  static final List<Row> ROWS =
      List.of(
          row(
              COLLECTIONS,
              Effect.KEEPS,
              "add( addAll( addFirst( addLast( addIfAbsent( addElement( offer( offerFirst("
                  + " offerLast( push( put( set("),
          row(
              COLLECTIONS,
              Effect.LOOKS_UP,
              "remove(Ljava/lang/Object; removeFirstOccurrence( contains( indexOf( lastIndexOf("),
          row(
              COLLECTIONS,
              Effect.TAKES_OUT,
              "clear( poll( pollFirst( pollLast( take( pop( remove( removeFirst( removeLast("
                  + " drainTo("),
          row(MAPS, Effect.KEEPS, "put( putAll( putIfAbsent( replace("),
          row(MAPS, Effect.LOOKS_UP, "get( remove( containsKey( containsValue("),
          row(MAPS, Effect.TAKES_OUT, "clear( remove( pollFirstEntry( pollLastEntry("),
          row(ITERATORS, Effect.TAKES_OUT, "remove("),
          row(REFERENCES, Effect.KEEPS, "set( lazySet( getAndSet( compareAndSet("),
          row(REFERENCES, Effect.TAKES_OUT, "getAndSet( remove("),
          row(
              in("java/util/", "Objects"),
              Effect.RETURNS_ARGUMENT,
              "requireNonNull( requireNonNullElse( requireNonNullElseGet("),
          row(in("java/util/", "Objects"), Effect.DESCRIBES, "toString( hashCode("),
          row(in("java/lang/", "Object"), Effect.DESCRIBES, "toString( hashCode( getClass("),
          row(in("java/lang/", "String"), Effect.DESCRIBES, "valueOf( format( formatted("),
          row(in("java/lang/", "StringBuilder StringBuffer"), Effect.DESCRIBES, "append("),
          row(in("java/lang/", "System"), Effect.DESCRIBES, "identityHashCode("),
          row(in("java/io/", "PrintStream PrintWriter"), Effect.DESCRIBES, "print( println("),
          row(EXECUTORS, Effect.RUNS_ONCE, "execute( submit("),
          row(in("java/lang/", "Thread"), Effect.RUNS_ONCE, "startVirtualThread("),
          row(in("java/lang/", "Thread$Builder"), Effect.RUNS_ONCE, "start("),
          row(
              STAGES,
              Effect.RUNS_ONCE,
              "whenComplete( whenCompleteAsync( handle( handleAsync( runAsync( supplyAsync("),
          row(
              join(
                  join(COLLECTIONS, MAPS),
                  List.of("java/lang/Iterable", "java/util/stream/Stream")),
              Effect.RUNS_FOR_EACH,
              "forEach( forEachOrdered("),
          row(
              STAGES,
              Effect.RUNS_ON_SUCCESS,
              "thenAccept( thenAcceptAsync( thenRun( thenRunAsync( thenApply( thenApplyAsync("
                  + " thenCompose( thenComposeAsync("),
          row(
              STAGES,
              Effect.RUNS_ON_FAILURE,
              "exceptionally( exceptionallyAsync( exceptionallyCompose("),
          row(ITERATORS, Effect.RUNS_FOR_EACH, "forEachRemaining("),
          row(ITERATORS, Effect.ITERATES, "hasNext("),
          row(STAGES, Effect.SWAPS, "complete( completeExceptionally("),
          row(ATOMICS, Effect.SWAPS, "compareAndSet( compareAndExchange( getAndSet("),
          row(
              ATOMICS,
              Effect.COUNTS,
              "incrementAndGet( decrementAndGet("
                  + " getAndIncrement( getAndDecrement( addAndGet( getAndAdd( updateAndGet("
                  + " getAndUpdate( accumulateAndGet( getAndAccumulate("),
          row(in("java/lang/", "System Runtime"), Effect.NEVER_RETURNS, "exit( halt("));

  private static final Map<String, List<Row>> BY_OWNER = byOwner();

  /** What gives out the things that were put into it, or into the collection that it came from. */
  private static final Set<String> CONTAINERS =
      new HashSet<>(
          join(
              join(join(COLLECTIONS, MAPS), join(ITERATORS, REFERENCES)),
              join(
                  in(
                      "java/util/",
                      "Map$Entry Enumeration Optional Arrays Collections stream/Stream"),
                  in("java/lang/", "Iterable ref/Reference ref/WeakReference ref/SoftReference"))));

  private JdkMethods() {}

  static boolean isStage(String type) {
    return STAGES.contains(type);
  }

  static boolean isContainer(String type) {
    return CONTAINERS.contains(type);
  }

  /** Whether a method is known to have this effect. */
  public static boolean has(Effect effect, String owner, String name, String descriptor) {
    for (Row row : BY_OWNER.getOrDefault(owner, List.of())) {
      for (String signature : row.effect() == effect ? row.signatures() : List.<String>of()) {
        if (signature.startsWith(name) && (name + descriptor).startsWith(signature)) {
          return true;
        }
      }
    }
    return false;
  }

  private static Map<String, List<Row>> byOwner() {
    Map<String, List<Row>> rows = new HashMap<>();
    for (Row row : ROWS) {
      for (String owner : row.owners()) {
        rows.putIfAbsent(owner, new ArrayList<>());
        Objects.requireNonNull(rows.get(owner)).add(row);
      }
    }
    return rows;
  }

  private static Row row(List<String> owners, Effect effect, String signatures) {
    return new Row(owners, effect, in("", signatures));
  }

  private static List<String> in(String prefix, String names) {
    List<String> all = new ArrayList<>();
    for (String name : names.split(" ", -1)) {
      all.add(prefix + name);
    }
    return all;
  }

  private static List<String> join(List<String> first, List<String> second) {
    List<String> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }
}
