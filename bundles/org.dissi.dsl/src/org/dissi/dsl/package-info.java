/** The language: its one entry point, and what front ends get from it. */
package org.dissi.dsl;
