package dev.onceback.agent.core.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What became of the user's {@code include} and {@code library} patterns.
 *
 * @param unused those that guarded nothing, each with sentences on why, which may be empty
 * @param used the others; null if the report does not list them
 */
public record PatternResults(Map<String, String> unused, @Nullable List<String> used) {}
