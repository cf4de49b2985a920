package org.dissi.dsl.osgi;

import org.eclipse.xtext.resource.impl.DefaultResourceServiceProvider;

/** Xtext's service provider, with the constructor that the extension registry needs. */
public final class ServiceProvider extends DefaultResourceServiceProvider {
  public ServiceProvider() {
    Language.INJECTOR.injectMembers(this);
  }
}
