/** A .dissi file as an Xtext resource. */
package org.dissi.dsl.resource;
