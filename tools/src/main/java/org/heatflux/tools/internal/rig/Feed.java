package org.heatflux.tools.internal.rig;

import java.util.List;
import org.heatflux.board.chips.Channel;
import org.heatflux.board.chips.ProbeSettings;

/** What the rig's thermocouples feel. Its time is counted from the first sample. */
@FunctionalInterface
public interface Feed {
  /** The channel counts from 0. NaN is an open probe. */
  double readingC(int channel, double timeS);

  /** With the errors that the board file corrects, so that its corrections are right. */
  default Feed withErrorsOf(List<Channel> channels) {
    return (channel, timeS) -> {
      ProbeSettings probe = channels.get(channel).probe();
      double trueC = readingC(channel, timeS);
      // The error changes little over its own size, so two steps invert it.
      double readC = trueC + (trueC - probe.correctedC(trueC));
      return readC + (trueC - probe.correctedC(readC));
    };
  }
}
