package org.dissi.data;

import java.util.List;

/**
 * The first rows of a file as text.
 *
 * @param columns one reference for each signal, by name where the name finds it
 * @param rows one cell for each of the columns
 */
public record Preview(TableHeader header, List<ColumnRef> columns, List<List<String>> rows) {}
