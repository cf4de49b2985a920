/** Describes the allowed systems by ellipsoids (Theorem 15). */
package org.dissi.verify.ellipsoid;
