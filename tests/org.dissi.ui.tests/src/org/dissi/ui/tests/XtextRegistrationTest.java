package org.dissi.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.generator.GeneratorContext;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.generator.InMemoryFileSystemAccess;
import org.eclipse.xtext.resource.IResourceServiceProvider;
import org.eclipse.xtext.validation.CheckMode;
import org.junit.jupiter.api.Test;

class XtextRegistrationTest extends WorkbenchCase {
  @Test
  void aPlugInFindsTheLanguageInTheRegistries() throws Exception {
    open(PLANT);
    URI uri = URI.createPlatformResourceURI(file().getFullPath().toString(), true);

    Resource resource = new ResourceSetImpl().getResource(uri, true);
    assertSame(
        EPackage.Registry.INSTANCE.getEPackage("urn:dissi:model"),
        resource.getContents().get(0).eClass().getEPackage());
    IResourceServiceProvider services =
        IResourceServiceProvider.Registry.INSTANCE.getResourceServiceProvider(uri);
    assertEquals(
        List.of(), services.getResourceValidator().validate(resource, CheckMode.ALL, null));
    InMemoryFileSystemAccess files = new InMemoryFileSystemAccess();
    services.get(IGenerator2.class).doGenerate(resource, files, new GeneratorContext());
    assertTrue(files.isFile("Plant.gain.dat-s") && files.isFile("Plant.loose.dat-s"));
  }
}
