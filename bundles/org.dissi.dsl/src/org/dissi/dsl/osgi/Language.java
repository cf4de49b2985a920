package org.dissi.dsl.osgi;

import com.google.inject.Injector;
import org.dissi.dsl.DissiStandaloneSetup;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;

/** The injector that the extensions share. It is built when a plug-in first asks for one. */
final class Language {
  static final Injector INJECTOR = createInjector();

  private Language() {}

  private static Injector createInjector() {
    // The grammar is stored in this format, which only Xtext's UI bundles would register.
    Resource.Factory.Registry.INSTANCE
        .getExtensionToFactoryMap()
        .putIfAbsent("xtextbin", new BinaryGrammarResourceFactoryImpl());
    return new DissiStandaloneSetup().createInjector();
  }
}
