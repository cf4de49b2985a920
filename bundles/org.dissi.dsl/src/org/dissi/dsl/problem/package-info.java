/** What is wrong with a specification, and where. */
package org.dissi.dsl.problem;
