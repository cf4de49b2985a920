<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="urn:dissi:model" class="org.dissi.dsl.dissi.DissiPackage" genModel="model/generated/Dissi.genmodel"/>
  </extension>
  <extension point="org.eclipse.emf.ecore.extension_parser">
    <parser type="dissi" class="org.dissi.dsl.osgi.ResourceFactory"/>
  </extension>
  <extension point="org.eclipse.xtext.extension_resourceServiceProvider">
    <resourceServiceProvider uriExtension="dissi" class="org.dissi.dsl.osgi.ServiceProvider"/>
  </extension>
</plugin>
