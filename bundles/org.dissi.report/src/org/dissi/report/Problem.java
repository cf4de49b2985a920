package org.dissi.report;

import java.nio.file.Path;

/**
 * An error that kept claims from being run, so that a report does not look complete without them.
 */
public record Problem(Path file, int line, String code, String message) {}
