package org.heatflux.hil;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.heatflux.board.spool.Spool;
import org.heatflux.board.spool.SpoolSettings;
import org.heatflux.tools.cli.Heatflux;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded damage to each kind of file gives a result or a clear refusal, and never a crash. */
class DamagedFilesTest {
  private static final int TRIALS = Integer.getInteger("trials", 150);
  private static final String OFFICE =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final Map<String, String> WORKBOOK =
      new TreeMap<>(
          Map.of(
              "[Content_Types].xml",
                  "<Types><Override PartName='/xl/workbook.xml' ContentType='"
                      + OFFICE
                      + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
                      + OFFICE
                      + "styles+xml'/><Override PartName='/xl/sharedStrings.xml' ContentType='"
                      + OFFICE
                      + "sharedStrings+xml'/></Types>",
              "xl/workbook.xml",
                  "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='S' sheetId='1' r:id='r1'/></sheets></workbook>",
              "xl/_rels/workbook.xml.rels",
                  "<Relationships><Relationship Id='r1' Type='worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
              "xl/styles.xml",
                  "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>",
              "xl/sharedStrings.xml", "<sst><si><t>time</t></si><si><t>TC1</t></si></sst>",
              "xl/worksheets/sheet1.xml",
                  "<worksheet><sheetData><row r='1'><c r='A1' t='s'><v>0</v></c><c r='B1' t='s'><v>1</v></c></row>"
                      + "<row r='2'><c r='A2' s='1'><v>45356.5</v></c><c r='B2'><v>20.5</v></c></row><row r='3'><c r='A3' s='1'><v>45356.501</v></c><c r='B3'><v>21.5</v></c></row></sheetData></worksheet>"));

  private final Random random = new Random(1);
  @TempDir Path folder;

  @Test
  void aWorkbook() throws IOException {
    Path file = folder.resolve("log.xlsx");
    assertThat(run(Files.write(file, workbook("")), "log", file)).isTrue();
    List<String> parts = List.copyOf(WORKBOOK.keySet());
    for (int trial = 0; trial < TRIALS; trial++) {
      run(Files.write(file, damaged(workbook(""))), "log", file);
      run(Files.write(file, workbook(parts.get(trial % parts.size()))), "log", file);
    }
  }

  @Test
  void aFluxFile() throws IOException {
    Path wall =
        Files.writeString(
            folder.resolve("wall.toml"),
            """
        sample_period_s = 100
        layer = [{thickness_mm = 5, conductivity_w_mk = 40, density_kg_m3 = 8000, specific_heat_j_kgk = 500}]
        sensor = [{depth_mm = 1, noise_k = 0.05}]
        back = {convection_w_m2k = 500, ambient_c = 20}
        """);
    byte[] flux = "Run 7\ntime;q_front\ns;kW/m²\n0;0\n2;1,5\n2;4\n300;0,25\n".getBytes(UTF_8);
    Path file = folder.resolve("flux.csv");
    assertThat(run(Files.write(file, flux), "simulate", wall, file)).isTrue();
    for (int trial = 0; trial < TRIALS; trial++) {
      run(Files.write(file, damaged(flux)), "simulate", wall, file);
    }
  }

  @Test
  void aRecording() throws IOException {
    byte[] recording;
    try (InputStream in = getClass().getResourceAsStream("recording-v1.rec")) {
      recording = in.readAllBytes();
    }
    Path file = folder.resolve("000001.rec");
    assertThat(run(Files.write(file, recording), "log", file)).isTrue();
    for (int trial = 0; trial < TRIALS; trial++) {
      run(Files.write(file, damaged(recording)), "log", file);
    }
  }

  @Test
  void aSpoolGivesBackOnlyWhatWasWrittenAndInOrder() throws IOException {
    List<String> written = IntStream.range(0, 40).mapToObj(i -> "{\"seq\":" + i + "}").toList();
    for (int trial = 0; trial < TRIALS; trial++) {
      SpoolSettings settings =
          new SpoolSettings(folder.resolve("spool" + trial), 10_000_000, 10, 5);
      try (Spool spool = new Spool(settings, line -> {})) {
        spool.open();
        written.forEach(text -> spool.add(text, 0));
      }
      try (Stream<Path> files = Files.list(settings.folder())) {
        for (Path file : files.sorted().toList()) {
          if (Files.size(file) > 0) {
            Files.write(file, damaged(Files.readAllBytes(file)));
          }
        }
      }
      List<Integer> places = new ArrayList<>();
      try (Spool spool = new Spool(settings, line -> {})) {
        spool.open();
        for (var next = spool.from(0); next != null; next = spool.from(next.position() + 1)) {
          places.add(written.indexOf(next.text()));
        }
      }
      assertThat(places).isSorted().doesNotContain(-1).doesNotHaveDuplicates();
    }
  }

  /** Returns whether there was a result. */
  private static boolean run(Path input, Object... words) throws IOException {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit =
        Heatflux.run(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            err,
            Stream.of(words).map(String::valueOf).toArray(String[]::new));
    String said = err.toString(UTF_8);
    assertThat(exit)
        .as(
            "%s on %s",
            said, new String(Files.readAllBytes(input), UTF_8).lines().limit(8).toList())
        .isIn(0, 2);
    assertThat(said).doesNotContain("Exception");
    if (exit != 0) {
      assertThat(said).contains(input.getFileName().toString());
    }
    return exit == 0;
  }

  /** With the part of this name damaged before it is packed. */
  private byte[] workbook(String damagedPart) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : WORKBOOK.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        byte[] xml = part.getValue().getBytes(UTF_8);
        zip.write(part.getKey().equals(damagedPart) ? damaged(xml) : xml);
      }
    }
    return bytes.toByteArray();
  }

  /** A short stretch is cut out, replaced by noise or by bytes from elsewhere, or ends the file. */
  private byte[] damaged(byte[] whole) {
    int from = random.nextInt(whole.length);
    int to = Math.min(whole.length, from + random.nextInt(4));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(whole, 0, from);
    int kind = random.nextInt(6);
    for (int i = kind == 0 ? 0 : random.nextInt(1, 4); i > 0; i--) {
      bytes.write(kind < 3 ? random.nextInt(256) : whole[random.nextInt(whole.length)]);
    }
    bytes.write(whole, to, kind == 1 ? 0 : whole.length - to);
    return bytes.toByteArray();
  }
}
