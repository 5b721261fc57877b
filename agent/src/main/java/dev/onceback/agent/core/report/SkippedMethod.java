package dev.onceback.agent.core.report;

/**
 * A method that a pattern matched, and that takes something like a callback, but has no guard.
 *
 * @param option one that would take it, like {@code include=com.acme.Store#each}; or empty
 */
public record SkippedMethod(String method, String reason, String option) {}
