/** Evidence as self-contained JSON files. */
package org.dissi.proof.file;
