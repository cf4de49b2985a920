package org.dissi.dsl.osgi;

import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceFactory;

/** Xtext's resource factory, with the constructor that the extension registry needs. */
public final class ResourceFactory extends XtextResourceFactory {
  public ResourceFactory() {
    super(Language.INJECTOR.getProvider(XtextResource.class));
  }
}
