"""The pixels of a Pillow image and of a framebuf, which need not be installed."""


def _levels_of_image(image: "Any", width: int, height: int, mode: str) -> bytes:
    if image.size != (width, height):
        raise ValueError("the image must be %d x %d, not %d x %d" % ((width, height) + image.size))
    if "A" in image.getbands() or "transparency" in image.info:
        # What is transparent is dark, whatever colour it has.
        image = image.convert("RGBA").convert("RGBa")
        image = __import__("PIL.Image").Image.merge("RGB", image.split()[:3])
    levels: bytes = image.convert(mode).tobytes()
    return levels


def _levels_of_buffer(buffer: "Any", width: int, height: int, mode: str, bits: int) -> bytearray:
    if bits not in (1, 2, 4, 8, 16, 24):
        raise ValueError("bits must be 1, 2, 4, 8, 16 or 24, not %r" % (bits,))
    levels = bytearray()
    for y in range(height):
        for x in range(width):
            pixel = buffer.pixel(x, y)
            if pixel is None:
                raise ValueError("the buffer must be at least %d x %d" % (width, height))
            if bits == 16:
                red, green = (pixel >> 11) * 255 // 31, (pixel >> 5 & 63) * 255 // 63
                blue = (pixel & 31) * 255 // 31
            elif bits == 24:
                red, green, blue = _bytes(pixel, 3)
            else:
                most = (1 << bits) - 1
                red = green = blue = _whole(pixel, 0, most, "a pixel") * 255 // most
            if mode == "RGB":
                levels += bytes((red, green, blue))
            else:
                levels.append((77 * red + 150 * green + 29 * blue + 128) >> 8)
    return levels
