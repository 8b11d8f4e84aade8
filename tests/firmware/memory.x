/* QEMU's micro:bit has 256 KiB of flash. The proof that nothing panics needs more, and is never run. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 4M
  RAM : ORIGIN = 0x20000000, LENGTH = 16K
}
