/**
 * Follows a callback along every path through a method, to find those on which it is completed
 * twice or never. It errs towards silence: a false alarm costs more than a miss. May touch {@code
 * core.flow} and ASM, and is never loaded by the agent.
 *
 * <h2>Domain</h2>
 *
 * A {@code PathState} holds a {@code Value} for each variable and operand: the callback, a carrier
 * of it (a lambda or an anonymous class, with what it has captured), null, an object, a small
 * constant, or unknown. It also holds a {@code Tally} of what has become of the callback:
 *
 * <pre>
 * tally \ event | complete   forward    store       escape
 * OWED          | COMPLETED  FORWARDED  HANDED_OFF  HANDED_OFF
 * HANDED_OFF    | COMPLETED  FORWARDED  -           -
 * FORWARDED     | twice      twice      -           -
 * COMPLETED     | twice      twice      twice       -
 * </pre>
 *
 * To forward is to give it to code that completes it once, and to escape is to reach unknown code.
 * A method that returns while it is {@code OWED} has lost it. No heap is modelled.
 *
 * <h2>Joins</h2>
 *
 * Values are never merged, since correct code rests on the correlations that merging loses. Two
 * paths join only when their states are equal, after {@code Liveness} has dropped what no later
 * instruction reads. Loops end because a counter becomes unknown when it is stepped. A method with
 * too many states at one instruction is too tangled, and nothing is said of it.
 *
 * <p>A call that is given the callback is replaced by the callee's {@code MethodSummary} for those
 * arguments: its endings, each a result or an exception with a tally. So a helper that completes
 * only when it returns false is judged in its callers. A carrier is summarised by its body. It runs
 * once if it is given to an executor or to a parameter that is a completion, at most once if it
 * waits for a future, and elsewhere it escapes. For an abstract or recursive method, {@code
 * PooledEvidence} stands in for the body.
 *
 * <p>{@code Explorer} runs the instructions, with {@code Calls} for calls and {@code Unwinder} for
 * exceptions. {@code Arms} and {@code Correlations} weigh the branches.
 *
 * <h2>Doubt</h2>
 *
 * That a path exists in the code does not mean that a run can take it. So each edge has a {@code
 * Feasibility}, and {@code PathGraph} reports a fault only if a run can be steered to it by edges
 * that are sure enough, whichever way all the other branches go. A loss needs free edges. A second
 * completion also accepts plausible ones, but every branch after the first completion is doubtful:
 * the second must be unavoidable, as it is after a missing {@code return}. Only a boolean parameter
 * or a declared exception can still be chosen there, and a loop that forwards the callback for each
 * element is taken to have two.
 *
 * <h2>Leniencies</h2>
 *
 * <ul>
 *   <li>A throw owes nothing. The callback is not null, and assertions hold.
 *   <li>A completion throws nothing. Other calls throw what they declare and, before the first
 *       completion, whatever a {@code catch} around them expects.
 *   <li>Loops, counters, a null parameter, the default of a switch and a second test of one thing
 *       are at most plausible. So countdowns and empty inputs are left alone.
 *   <li>A helper may rely on whatever its caller has tested, and its result may tell whether it
 *       took the callback.
 *   <li>A method that returns a result, or only reports failures, may leave the callback to its
 *       caller. One that ends by calling another parameter, or completes another callback, may have
 *       answered through that.
 *   <li>Any named class that is constructed with the callback may count, retry or complete once.
 * </ul>
 */
@NullMarked
package dev.onceback.agent.tool.paths;

import org.jspecify.annotations.NullMarked;
