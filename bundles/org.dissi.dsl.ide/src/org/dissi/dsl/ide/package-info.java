/** Editor services that know no editor: text and an offset in, plain records out. */
package org.dissi.dsl.ide;
