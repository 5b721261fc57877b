/**
 * Reads method bodies: it follows a parameter through the code, and says what is done with it. It
 * decides nothing, and touches only ASM, and the descriptions by which it is asked for a method.
 */
@NullMarked
package dev.onceback.agent.core.flow;

import org.jspecify.annotations.NullMarked;
