package dev.onceback.agent.tool.kotlin;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The strings that Kotlin metadata refers to by number, and the records that say how to read them.
 */
final class StringTable {
  private static final int RECORD = 1;

  // Fields of a record, which describes a run of strings.
  private static final int RANGE = 1;
  private static final int PREDEFINED_INDEX = 2;
  private static final int OPERATION = 3;

  // Operations, each of which yields a class's name as Kotlin spells it: a/b/Outer.Inner.
  private static final int FROM_INTERNAL_NAME = 1;
  private static final int FROM_DESCRIPTOR = 2;

  private static final List<String> PREDEFINED =
      Stream.concat(
              names(
                  "kotlin/",
                  "Any Nothing Unit Throwable Number Byte Double Float Int Long Short Boolean Char"
                      + " CharSequence String Comparable Enum Array ByteArray DoubleArray FloatArray"
                      + " IntArray LongArray ShortArray BooleanArray CharArray Cloneable Annotation"),
              names(
                  "kotlin/collections/",
                  "Iterable MutableIterable Collection MutableCollection List MutableList Set"
                      + " MutableSet Map MutableMap Map.Entry MutableMap.MutableEntry Iterator"
                      + " MutableIterator ListIterator MutableListIterator"))
          .toList();

  private final ProtoMessage types;
  private final List<ProtoMessage> records;
  private final List<String> strings;
  private final List<String> added = new ArrayList<>();

  StringTable(ProtoMessage types, List<String> strings) {
    this.types = types;
    this.records = types.messages(RECORD);
    this.strings = strings;
    if (records.stream().mapToLong(StringTable::rangeOf).sum() != strings.size()) {
      throw new IllegalArgumentException("the records do not fit the strings");
    }
  }

  private static Stream<String> names(String prefix, String simpleNames) {
    return Stream.of(simpleNames.split(" ")).map(prefix::concat);
  }

  private static int rangeOf(ProtoMessage record) {
    return record.integer(RANGE, 1);
  }

  String get(int index) {
    String text = strings.get(index);
    ProtoMessage record = recordOf(index);
    if (record.has(PREDEFINED_INDEX)) {
      return PREDEFINED.get(record.integer(PREDEFINED_INDEX, 0));
    }
    return switch (record.integer(OPERATION, 0)) {
      case FROM_INTERNAL_NAME -> text.replace('$', '.');
      case FROM_DESCRIPTOR -> text.substring(1, text.length() - 1).replace('$', '.');
      default -> text;
    };
  }

  private ProtoMessage recordOf(int index) {
    int position = 0;
    for (int end = rangeOf(records.get(0)); end <= index; ) {
      end += rangeOf(records.get(++position));
    }
    return records.get(position);
  }

  /** The number of a string that is to be read as it is. All such share one last record. */
  int add(String text) {
    if (!added.contains(text)) {
      added.add(text);
    }
    return strings.size() + added.indexOf(text);
  }

  /** The table as it was before an earlier run added to it. */
  StringTable withoutLastRecord() {
    int last = records.size() - 1;
    return new StringTable(
        types.with(RECORD, records.subList(0, last)),
        strings.subList(0, strings.size() - rangeOf(records.get(last))));
  }

  ProtoMessage types() {
    List<ProtoMessage> all = new ArrayList<>(records);
    if (!added.isEmpty()) {
      all.add(ProtoMessage.EMPTY.with(RANGE, added.size()));
    }
    return types.with(RECORD, all);
  }

  List<String> strings() {
    return Stream.concat(strings.stream(), added.stream()).toList();
  }
}
