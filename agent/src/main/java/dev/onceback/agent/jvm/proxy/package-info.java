/**
 * Makes generated proxies and mocks fit the overloads. May touch {@code core} and {@code
 * jvm.bridge}.
 */
@NullMarked
package dev.onceback.agent.jvm.proxy;

import org.jspecify.annotations.NullMarked;
