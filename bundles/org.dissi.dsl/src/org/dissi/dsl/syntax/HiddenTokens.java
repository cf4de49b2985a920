package org.dissi.dsl.syntax;

import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.parsetree.reconstr.impl.DefaultHiddenTokenHelper;
import org.jspecify.annotations.Nullable;

/** Tells the serializer which rule is that of comments. It would drop them otherwise. */
public final class HiddenTokens extends DefaultHiddenTokenHelper {
  @Override
  public boolean isComment(@Nullable AbstractRule rule) {
    return rule != null && rule.getName().equals("COMMENT");
  }
}
