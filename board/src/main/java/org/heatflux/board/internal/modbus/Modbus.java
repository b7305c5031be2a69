package org.heatflux.board.internal.modbus;

import java.nio.ByteBuffer;
import java.util.List;
import org.heatflux.board.internal.live.LiveProbe;
import org.heatflux.board.internal.net.Protocol;

/**
 * Answers functions 3 and 4 for any unit, and refuses all else. Readings arrive on the same thread,
 * so an answer is always from one sample. Numbers are big-endian:
 *
 * <pre>
 * request   0 transaction   2 zero   4 bytes to follow   6 unit   7 function   8 start   10 count
 * answer    0 transaction   2 zero   4 bytes to follow   6 unit   7 function   8 bytes   9 words
 * refusal   0 transaction   2 zero   4 three             6 unit   7 function + 128   8 reason
 * </pre>
 */
public final class Modbus implements Protocol {
  private static final Limits LIMITS = new Limits(16, 1024, 1024, 10);
  private static final int HEADER_BYTES = 6;
  private static final int LONGEST_FRAME_BYTES = 260;
  private static final int READ_BYTES = 12;
  private static final int MOST_WORDS = 125;
  private static final int READ_HOLDING = 3;
  private static final int READ_INPUT = 4;
  private static final int ILLEGAL_FUNCTION = 1;
  private static final int ILLEGAL_ADDRESS = 2;
  private static final int ILLEGAL_VALUE = 3;

  private final Registers registers;

  public Modbus(ModbusSettings settings, List<LiveProbe> probes) {
    registers = new Registers(settings, probes);
  }

  @Override
  public Limits limits() {
    return LIMITS;
  }

  @Override
  public Conversation open(long nowNs) {
    return (in, out, laterNs) -> answerAll(in, out);
  }

  private boolean answerAll(ByteBuffer in, ByteBuffer out) {
    while (in.remaining() >= HEADER_BYTES && out.remaining() >= LONGEST_FRAME_BYTES) {
      int at = in.position();
      int bytes = HEADER_BYTES + in.getChar(at + 4);
      if (in.getChar(at + 2) != 0 || bytes < HEADER_BYTES + 2 || bytes > LONGEST_FRAME_BYTES) {
        // Nothing marks the start of the next frame.
        return false;
      }
      if (in.remaining() < bytes) {
        break;
      }
      answer(in, at, bytes, out);
      in.position(at + bytes);
    }
    return true;
  }

  private void answer(ByteBuffer in, int at, int bytes, ByteBuffer out) {
    byte unit = in.get(at + 6);
    byte function = in.get(at + 7);
    int start = bytes == READ_BYTES ? in.getChar(at + 8) : 0;
    int count = bytes == READ_BYTES ? in.getChar(at + 10) : 0;
    int reason = reasonToRefuse(function, start, count);
    out.putInt(in.getInt(at));
    if (reason != 0) {
      out.putShort((short) 3).put(unit).put((byte) (function | 0x80)).put((byte) reason);
      return;
    }
    out.putShort((short) (3 + 2 * count)).put(unit).put(function).put((byte) (2 * count));
    for (int i = 0; i < count; i++) {
      out.putShort((short) registers.word(start + i));
    }
  }

  private int reasonToRefuse(byte function, int start, int count) {
    if (function != READ_HOLDING && function != READ_INPUT) {
      return ILLEGAL_FUNCTION;
    }
    if (count < 1 || count > MOST_WORDS) {
      return ILLEGAL_VALUE;
    }
    return start + count > registers.count() ? ILLEGAL_ADDRESS : 0;
  }
}
