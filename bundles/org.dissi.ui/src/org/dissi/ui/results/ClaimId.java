package org.dissi.ui.results;

import org.eclipse.core.resources.IFile;

/**
 * Names a claim across edits.
 *
 * @param name {@code System.claim}
 */
public record ClaimId(IFile file, String name) {}
