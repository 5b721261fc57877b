package dev.onceback.agent.core.report;

/**
 * How much a guarded method ran.
 *
 * @param pending how many of its calls had not completed when the report was written
 */
public record GuardedMethod(String method, long calls, long pending) {}
