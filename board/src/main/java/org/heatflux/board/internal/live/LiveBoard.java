package org.heatflux.board.internal.live;

import java.util.List;
import org.heatflux.board.handoff.Health;

/** All that the servers show. */
public record LiveBoard(
    String id, String boot, String version, Health health, List<LiveProbe> probes) {}
