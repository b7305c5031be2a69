// Stands in for the kernel under LD_PRELOAD. /dev/spidev0.0 to 0.7 are MAX31856s whose probes are
// at 70 and 60 °C in turn, with a little noise. Their terminals are at 25 °C, or at 70 °C on the
// first if HOT_TERMINALS is set. /dev/i2c-1 has an ADS1115 with like voltages on its two inputs.
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum { CHIPS = 8, REGISTERS = 16, SETTINGS = 10, AUTOMATIC = 0x80, ONE_SHOT = 0x40 };

static const double CONVERSION_S = 0.143;

static struct chip {
  int descriptor;
  double started_s;
  uint8_t registers[REGISTERS];
} chips[CHIPS] = {[0 ... CHIPS - 1] = {.descriptor = -1}};

static double now_s(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

static void convert_if_due(struct chip *chip) {
  uint8_t *r = chip->registers;
  if (!(r[0] & (AUTOMATIC | ONE_SHOT)) || now_s() - chip->started_s < CONVERSION_S) return;
  int code = (((chip - chips) % 2 ? 60 : 70) * 128 + rand() % 17 - 8) << 5;
  r[0] &= ~ONE_SHOT;
  r[0x0A] = chip == chips && getenv("HOT_TERMINALS") ? 70 : 25;
  r[0x0B] = (rand() % 4) << 2;
  r[0x0C] = code >> 16;
  r[0x0D] = code >> 8;
  r[0x0E] = code;
}

static int transfer(struct chip *chip, const struct spi_ioc_transfer *message) {
  const uint8_t *sent = (const uint8_t *)(uintptr_t)message->tx_buf;
  uint8_t *received = (uint8_t *)(uintptr_t)message->rx_buf;
  convert_if_due(chip);
  for (uint32_t i = 1; i < message->len; i++) {
    int address = (sent[0] + i - 1) % REGISTERS;
    if (!(sent[0] & 0x80)) {
      received[i] = chip->registers[address];
    } else if (address < SETTINGS) {
      chip->registers[address] = sent[i];
      if (address == 0) chip->started_s = now_s();
    }
  }
  return message->len;
}

// It converts at once, in steps of 7.8 µV.
static int transfer_i2c(const struct i2c_rdwr_ioctl_data *request) {
  static int config = 0x8583, result, pointer;
  for (struct i2c_msg *part = request->msgs; part < request->msgs + request->nmsgs; part++) {
    if (part->flags & I2C_M_RD) {
      part->buf[0] = (pointer == 1 ? config : result) >> 8;
      part->buf[1] = pointer == 1 ? config : result;
    } else if ((pointer = part->buf[0]) == 1 && part->len == 3) {
      config = part->buf[1] << 8 | part->buf[2];
      result = (config & 0x3000 ? 184 : 237) + rand() % 3 - 1;
    }
  }
  return request->nmsgs;
}

int open(const char *path, int flags, ...) {
  static const uint8_t power_on[REGISTERS] = {0x00, 0x03, 0xFF, 0x7F, 0xC0, 0x7F, 0xFF, 0x80};
  va_list rest;
  va_start(rest, flags);
  int mode = va_arg(rest, int);
  va_end(rest);
  if (strcmp(path, "/dev/i2c-1") == 0) return syscall(SYS_openat, AT_FDCWD, "/dev/null", O_RDWR);
  if (strncmp(path, "/dev/spidev", 11) != 0) {
    return syscall(SYS_openat, AT_FDCWD, path, flags, mode);
  }
  if (strncmp(path + 11, "0.", 2) != 0 || path[13] < '0' || path[13] >= '0' + CHIPS || path[14]) {
    errno = ENOENT;
    return -1;
  }
  struct chip *chip = &chips[path[13] - '0'];
  memcpy(chip->registers, power_on, REGISTERS);
  return chip->descriptor = syscall(SYS_openat, AT_FDCWD, "/dev/null", O_RDWR);
}

int open64(const char *path, int flags, ...) __attribute__((alias("open")));

int ioctl(int descriptor, unsigned long request, void *argument) {
  if ((uint32_t)request == I2C_RDWR) return transfer_i2c(argument);
  for (struct chip *chip = chips; chip < chips + CHIPS; chip++) {
    if (descriptor == chip->descriptor) {
      // Like the kernel, this reads 32 bits of the request.
      return (uint32_t)request == SPI_IOC_MESSAGE(1) ? transfer(chip, argument) : 0;
    }
  }
  return syscall(SYS_ioctl, descriptor, request, argument);
}

int close(int descriptor) {
  for (struct chip *chip = chips; chip < chips + CHIPS; chip++) {
    if (descriptor == chip->descriptor) chip->descriptor = -1;
  }
  return syscall(SYS_close, descriptor);
}
