/** The problems that a specification can have, and the checks that need no expansion. */
package org.dissi.dsl.validation;
