package org.heatflux.tools.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.heatflux.tools.log.Logs.refusal;
import static org.heatflux.tools.log.Logs.rows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.heatflux.tools.cli.Run;
import org.heatflux.tools.log.internal.cells.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  private static final String PLAIN = "time,TC1 (°F)¶0,68¶0.5,#N/A¶1.125,77";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
  private static final String LINK =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  @Test
  void aWorkbookIsReadFromAFileOrAPipe(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("run.xlsx"), book(true, PLAIN));
    assertThat(Run.heatflux("log", file).out()).isEqualTo("time_s,TC1_c\n0,20\n0.5,\n1.125,25\n");
    assertThat(rows(book(true, PLAIN), "")).isEqualTo("0,20 0.5, 1.125,25");
  }

  @Test
  void stylesAreOptional() throws IOException {
    assertThat(rows(book(false, PLAIN), "")).isEqualTo("0,20 0.5, 1.125,25");
  }

  @Test
  void cellsFormattedAsDatesOrTimesAreTimes() throws IOException {
    // A second is 1.1574074e-5 of a day.
    assertThat(
            rows(
                book(true, "When,TC1¶@45355.999988425926,20¶@45356,21¶@45356.000011574074,22"), ""))
        .isEqualTo("0,20 1,21 2,22");
    assertThat(rows(book(true, "When,TC1¶@0.999988425926,20¶@0,21¶@1.1574074E-5,22"), ""))
        .isEqualTo("0,20 1,21 2,22");
  }

  @Test
  void theSheetWithReadingsIsTakenAndTwoNeedAChoice() throws IOException {
    assertThat(rows(book(true, "Notes¶none", PLAIN), "")).startsWith("0,20 ");
    byte[] two = book(true, PLAIN, "time,TC1¶0,5¶1,6");
    assertThat(refusal(two, "")).contains("'S0', 'S1'", "--sheet");
    assertThat(rows(two, "--sheet s1")).isEqualTo("0,5 1,6");
  }

  @Test
  void aCutOrOldWorkbookIsRefused() throws IOException {
    assertThat(refusal(Arrays.copyOf(book(true, PLAIN), 600), "")).contains("not a whole .xlsx");
    assertThat(refusal(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}, ""))
        .contains("old .xls");
  }

  @Test
  void aWorkbookThatUnpacksPastTheLimitIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = new byte[1 << 20];
      for (long size = 0; size <= Limits.WORKBOOK_TEXT_BYTES; size += megabyte.length) {
        zip.write(megabyte);
      }
    }
    assertThat(refusal(bytes.toByteArray(), "")).contains("limit of 500 MB, or 50 MB of text");
  }

  /** Each sheet is given as CSV, in which @ formats a number as a date and time. */
  private static byte[] book(boolean styled, String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      StringBuilder list = new StringBuilder();
      StringBuilder links = new StringBuilder();
      for (int i = 0; i < sheets.length; i++) {
        list.append("<sheet name='S%s' sheetId='%s' r:id='r%s'/>".formatted(i, i + 1, i));
        links.append(
            "<Relationship Id='r%s' Type='%s/worksheet' Target='worksheets/sheet%s.xml'/>"
                .formatted(i, LINK, i));
        add(zip, "xl/worksheets/sheet" + i + ".xml", sheet(sheets[i]));
      }
      String types =
          "<Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>";
      if (styled) {
        types += "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/>";
        add(
            zip,
            "xl/styles.xml",
            "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");
      }
      add(zip, "[Content_Types].xml", "<Types>" + types + "</Types>");
      add(
          zip,
          "xl/workbook.xml",
          "<workbook xmlns:r='%s'><sheets>%s</sheets></workbook>".formatted(LINK, list));
      add(zip, "xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    }
    return bytes.toByteArray();
  }

  private static String sheet(String csv) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    int row = 0;
    for (String line : csv.split("¶", -1)) {
      xml.append("<row r='").append(++row).append("'>");
      char column = 'A';
      for (String cell : line.split(",", -1)) {
        xml.append("<c r='")
            .append(column++)
            .append(row)
            .append("'")
            .append(content(cell))
            .append("</c>");
      }
      xml.append("</row>");
    }
    return xml + "</sheetData></worksheet>";
  }

  private static String content(String cell) {
    if (Character.isLetter(cell.charAt(0))) {
      return " t='inlineStr'><is><t>" + cell + "</t></is>";
    }
    String kind = cell.startsWith("@") ? " s='1'" : cell.startsWith("#") ? " t='e'" : "";
    return kind + "><v>" + cell.replace("@", "") + "</v>";
  }

  private static void add(ZipOutputStream zip, String name, String xml) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(xml.getBytes(UTF_8));
  }
}
