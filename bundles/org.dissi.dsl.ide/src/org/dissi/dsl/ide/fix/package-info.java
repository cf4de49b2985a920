/** Quick fixes. */
package org.dissi.dsl.ide.fix;
