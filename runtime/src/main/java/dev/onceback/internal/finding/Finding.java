package dev.onceback.internal.finding;

/**
 * The occurrences of one kind, for one method, from one call site.
 *
 * @param example the first occurrence, or the first with stacks
 * @param count how many there were, including those untraced
 * @param untraced how many of them are known only to belong to this method, not to this call site
 * @param late for {@code never-called}, how many of the calls completed after their timeout
 */
public record Finding(Occurrence example, long count, long untraced, long late) {}
