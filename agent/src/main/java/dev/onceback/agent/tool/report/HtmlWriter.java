package dev.onceback.agent.tool.report;

import dev.onceback.internal.system.Log;
import java.io.IOException;
import java.io.Writer;

/** Writes markup. Every value passes through one escape, so a report's text can only be text. */
final class HtmlWriter {
  private final Writer out;

  HtmlWriter(Writer out) {
    this.out = out;
  }

  /**
   * Writes a template, with the next value as text in place of each {@code {}}. The template is the
   * program's own, and puts values only between tags or in double-quoted attributes.
   */
  void add(String template, Object... values) throws IOException {
    int done = 0;
    for (Object value : values) {
      int slot = template.indexOf("{}", done);
      out.write(template, done, slot - done);
      out.write(escape(value.toString()));
      done = slot + 2;
    }
    out.write(template, done, template.length() - done);
  }

  private static String escape(String text) {
    return Log.escape(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
