package dev.onceback.agent.tool.kotlin;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An immutable Protocol Buffers message without a schema, so that it keeps every field. */
final class ProtoMessage {
  static final ProtoMessage EMPTY = new ProtoMessage(List.of());

  private static final int VARINT = 0;
  private static final int FIXED_64 = 1;
  private static final int DELIMITED = 2;
  private static final int FIXED_32 = 5;

  /** A varint has a value, and any other field has content. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Field(int number, int wireType, long value, byte[] content) {}

  private final List<Field> fields;

  private ProtoMessage(List<Field> fields) {
    this.fields = fields;
  }

  /** Reads the rest of a buffer. */
  static ProtoMessage read(ByteBuffer in) {
    List<Field> fields = new ArrayList<>();
    while (in.hasRemaining()) {
      int tag = (int) readVarint(in);
      int wireType = tag & 7;
      long value = wireType == VARINT ? readVarint(in) : 0;
      long length =
          switch (wireType) {
            case VARINT -> 0;
            case FIXED_64 -> Long.BYTES;
            case DELIMITED -> readVarint(in);
            case FIXED_32 -> Integer.BYTES;
            default -> throw new IllegalArgumentException("wire type " + wireType);
          };
      fields.add(new Field(tag >>> 3, wireType, value, take(in, length)));
    }
    return new ProtoMessage(fields);
  }

  /** Reads a length, and a message of that length. */
  static ProtoMessage readDelimited(ByteBuffer in) {
    return read(ByteBuffer.wrap(take(in, readVarint(in))));
  }

  private static byte[] take(ByteBuffer in, long length) {
    if (length < 0 || length > in.remaining()) {
      throw new IllegalArgumentException("a field runs past its message");
    }
    byte[] content = new byte[(int) length];
    in.get(content);
    return content;
  }

  private static long readVarint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  boolean has(int number) {
    return numbered(number).findAny().isPresent();
  }

  int integer(int number, int absent) {
    return numbered(number).map(field -> (int) field.value()).findFirst().orElse(absent);
  }

  @Nullable ProtoMessage message(int number) {
    return messages(number).stream().findFirst().orElse(null);
  }

  List<ProtoMessage> messages(int number) {
    return numbered(number).map(field -> read(ByteBuffer.wrap(field.content()))).toList();
  }

  private Stream<Field> numbered(int number) {
    return fields.stream().filter(field -> field.number() == number);
  }

  ProtoMessage with(int number, int value) {
    return replace(number, List.of(new Field(number, VARINT, value, new byte[0])));
  }

  ProtoMessage with(int number, ProtoMessage value) {
    return with(number, List.of(value));
  }

  ProtoMessage with(int number, List<ProtoMessage> values) {
    return replace(
        number,
        values.stream().map(value -> new Field(number, DELIMITED, 0, value.toBytes())).toList());
  }

  ProtoMessage without(int number) {
    return replace(number, List.of());
  }

  /** A field keeps its place, so that undoing a change gives back the same bytes. */
  private ProtoMessage replace(int number, List<Field> values) {
    int place = (int) fields.stream().takeWhile(field -> field.number() != number).count();
    List<Field> all = new ArrayList<>(fields);
    all.removeIf(field -> field.number() == number);
    all.addAll(place, values);
    return new ProtoMessage(all);
  }

  byte[] toBytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Field field : fields) {
      writeVarint(out, (long) field.number() << 3 | field.wireType());
      if (field.wireType() == VARINT) {
        writeVarint(out, field.value());
      } else if (field.wireType() == DELIMITED) {
        writeVarint(out, field.content().length);
      }
      out.writeBytes(field.content());
    }
    return out.toByteArray();
  }

  void writeDelimitedTo(ByteArrayOutputStream out) {
    byte[] bytes = toBytes();
    writeVarint(out, bytes.length);
    out.writeBytes(bytes);
  }

  private static void writeVarint(ByteArrayOutputStream out, long value) {
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      out.write((int) rest | 0x80);
    }
    out.write((int) rest);
  }
}
