# yaml-language-server: $schema=../schema.json
format: 1
name: tlc5947
doc: Texas Instruments TLC5947, a shift register that dims 24 LEDs with 12 bits each.
source: Adafruit's TLC5947 library, and a model's knowledge of the part for its timing. The datasheet was not available
opcode_size: 0

parts:
  tlc5947:
    doc: Chips are chained from SOUT to SIN. XLAT is the latch, and BLANK is the output enable.
    spi:
      mode: 0
      max_clock: 15 MHz
      chain: { latch_pulse: 30 ns, output_enable: active_low }

commands:
  outputs:
    doc: The word that one chip holds, with the brightness of each output.
    size: 36
    fields:
      out0: { bits: 11:0 }
      out1: { bits: 23:12 }
      out2: { bits: 35:24 }
      out3: { bits: 47:36 }
      out4: { bits: 59:48 }
      out5: { bits: 71:60 }
      out6: { bits: 83:72 }
      out7: { bits: 95:84 }
      out8: { bits: 107:96 }
      out9: { bits: 119:108 }
      out10: { bits: 131:120 }
      out11: { bits: 143:132 }
      out12: { bits: 155:144 }
      out13: { bits: 167:156 }
      out14: { bits: 179:168 }
      out15: { bits: 191:180 }
      out16: { bits: 203:192 }
      out17: { bits: 215:204 }
      out18: { bits: 227:216 }
      out19: { bits: 239:228 }
      out20: { bits: 251:240 }
      out21: { bits: 263:252 }
      out22: { bits: 275:264 }
      out23: { bits: 287:276 }

memories:
  display:
    doc: The outputs as a line of cells, in which x is the number of the OUT pin. A chain has a line for each chip.
    layouts: { size: 24x1, cell_bits: 12, step: { x: -12 }, bit_order: msb_first }
