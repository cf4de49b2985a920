/** Translates data members, and reads their samples. */
package org.dissi.dsl.translation.data;
