package org.dissi.data.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One XML file of a workbook. Names count without their namespace, which differs if it is strict.
 */
final class Part implements Closeable {
  private static final XMLInputFactory FACTORY = new InputFactoryImpl();
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  static {
    FACTORY.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    FACTORY.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
  }

  private final InputStream in;
  private final XMLStreamReader xml;

  Part(ZipFile zip, String name) throws IOException {
    ZipEntry entry =
        zip.stream()
            .filter(one -> isNamed(one, name))
            .findFirst()
            .orElseThrow(() -> new IOException(name + " is missing"));
    in = zip.getInputStream(entry);
    try {
      xml = FACTORY.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  static boolean exists(ZipFile zip, String name) {
    return zip.stream().anyMatch(entry -> isNamed(entry, name));
  }

  private static boolean isNamed(ZipEntry entry, String name) {
    return entry.getName().replace('\\', '/').equalsIgnoreCase(name);
  }

  /** Moves to the next element that starts before the named one ends; false if there is none. */
  boolean nextWithin(String parent) throws IOException {
    try {
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          return true;
        }
        if (event == XMLStreamConstants.END_ELEMENT && is(parent)) {
          return false;
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** Empty if the element has no such attribute. */
  String attribute(String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  boolean isOn(String attribute) {
    return attribute(attribute).matches("1|true");
  }

  boolean isOff(String attribute) {
    return attribute(attribute).matches("0|false");
  }

  String text() throws IOException {
    try {
      return xml.getElementText();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /** The runs of text in this element, without the phonetic hints to Japanese names. */
  String richText() throws IOException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean hints = false; // They follow the last run.
    while (nextWithin(element)) {
      hints |= is("rPh");
      if (is("t") && !hints) {
        text.append(text());
      }
    }
    return unescape(text.toString());
  }

  /** Excel writes a carriage return as _x000D_, and the text "_x" as "_x005F_x". */
  static String unescape(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
