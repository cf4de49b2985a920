/** The trusted checker and the formats of its evidence. */
package org.dissi.proof;
