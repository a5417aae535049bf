package dev.quoin.cli;

import static java.util.Objects.requireNonNull;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import dev.quoin.circuit.QuoinException;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/** Writes a picture in the format that its file's name says. */
final class Pictures {
    private static final Pattern OTHER_FORMATS = Pattern.compile(".*\\.(jpe?g|gif|bmp|tiff?|webp|pdf|eps)");
    private static final double MAX_PIXELS = 5e7;

    private Pictures() {}

    /** Refuses a name that promises a format which cannot be written. */
    static void check(String file) {
        if (OTHER_FORMATS.matcher(file.toLowerCase(Locale.ROOT)).matches()) {
            throw new IllegalArgumentException(
                    "a picture cannot be written in the format of " + file + "; end its name in .svg or .png");
        }
    }

    static void write(String file, String svg, Console console) {
        check(file);
        if (!file.toLowerCase(Locale.ROOT).endsWith(".png")) {
            console.write(file, svg);
            return;
        }
        System.setProperty("java.awt.headless", "true");
        try {
            BufferedImage image = rasterise(svg);
            console.write(file, out -> ImageIO.write(image, "png", out));
        } catch (LinkageError | InternalError e) {
            throw new QuoinException(
                    "a PNG needs fonts, and this Java has none or cannot draw them; install fontconfig and a full JDK, or end the name in .svg",
                    e);
        }
    }

    /** At twice the size where memory allows, so that text is sharp. */
    private static BufferedImage rasterise(String svg) {
        SVGDocument document = requireNonNull(new SVGLoader()
                .load(
                        new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)),
                        null,
                        LoaderContext.createDefault()));
        double pixels = (double) document.size().width * document.size().height;
        if (pixels > MAX_PIXELS) {
            throw new QuoinException(
                    "this picture is too large for a PNG, whose limit is 50 million pixels; end the name in .svg");
        }
        int scale = 4 * pixels <= MAX_PIXELS ? 2 : 1;
        BufferedImage image = new BufferedImage(
                scale * (int) document.size().width, scale * (int) document.size().height, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.scale(scale, scale);
        document.render(null, canvas);
        canvas.dispose();
        return image;
    }
}
