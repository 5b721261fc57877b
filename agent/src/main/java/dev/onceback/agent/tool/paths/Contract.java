package dev.onceback.agent.tool.paths;

import java.util.Set;

/**
 * How a callback is completed.
 *
 * @param type the internal name of its declared type
 * @param terminals the methods that end a call, each as its name and then its descriptor
 * @param failures those of them that can only fail it
 */
public record Contract(String type, Set<String> terminals, Set<String> failures) {}
