/**
 * What rewritten code calls. The package is exported only so that woven modules can link to it, and
 * is no API for source code. May touch every other internal package.
 */
@NullMarked
package dev.onceback.internal.link;

import org.jspecify.annotations.NullMarked;
