format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
power_on_wait: 10
undefined_values: ignore
package: { version: one }
commands:
  ambiguous: { write: 0011 }
  not_a_number: { write: twelve }
  huge: { write: 0x1_0000_0000_0000_0000_0000_0000_0000_0000 }
  2nd: { write: 1 }
  control:
    write: 2
    size: 300
    resets: maybe
    fields:
      reversed: { bits: 0:3 }
      dashed: { bits: 7-4 }
      negative: { bits: -1 }
      open_range: { bits: 9:8, range: 0-3 }
      empty_range: { bits: 11:10, range: 3..=1 }
      not_a_code: { bits: 12, values: { low: -1, 0: off, padded: 01, suffixed: 11b } }
      bad_step: { bits: 14:13, scale: { step: half, unit: V } }
      long_step: { bits: 16:15, scale: { step: 0.12345678901234567, unit: V } }
memories:
  display: { write: 3, layouts: { size: 16 by 8 } }
sequences:
  init: { steps: [wait: 99999999 s] }
