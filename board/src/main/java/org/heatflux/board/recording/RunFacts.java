package org.heatflux.board.recording;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * What every file of one run says about it.
 *
 * @param release the program that made it
 * @param samplesPerReading how many samples each published reading was the mean of
 * @param wiring the channels in words, with the offsets already taken off their readings
 * @param probe its name; empty if the board file has no {@code [[probe]]}
 */
public record RunFacts(
    String release,
    String id,
    String boot,
    String tableChecksum,
    double samplePeriodS,
    int sensors,
    int samplesPerReading,
    String wiring,
    String probe,
    boolean hasFluidChannel,
    boolean simulated) {
  /** Of an unnamed probe on real converters, with no fluid channel. */
  public RunFacts(
      String release,
      String id,
      String boot,
      String tableChecksum,
      double samplePeriodS,
      int sensors,
      int samplesPerReading,
      String wiring) {
    this(
        release,
        id,
        boot,
        tableChecksum,
        samplePeriodS,
        sensors,
        samplesPerReading,
        wiring,
        "",
        false,
        false);
  }

  static RunFacts read(DataInput in, int version) throws IOException {
    return new RunFacts(
        in.readUTF(),
        in.readUTF(),
        in.readUTF(),
        in.readUTF(),
        in.readDouble(),
        in.readUnsignedShort(),
        in.readInt(),
        in.readUTF(),
        version >= 2 ? in.readUTF() : "",
        version >= 2 && in.readBoolean(),
        version >= 2 && in.readBoolean());
  }

  void write(DataOutput out) throws IOException {
    out.writeUTF(release);
    out.writeUTF(id);
    out.writeUTF(boot);
    out.writeUTF(tableChecksum);
    out.writeDouble(samplePeriodS);
    out.writeShort(sensors);
    out.writeInt(samplesPerReading);
    out.writeUTF(wiring);
    out.writeUTF(probe);
    out.writeBoolean(hasFluidChannel);
    out.writeBoolean(simulated);
  }
}
