import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/**
 * Simulates heater.csv, dc-motor.csv, duffing.csv and oven.csv. The seeds are fixed, so every run
 * gives the same files. Usage: {@code java Simulate.java FOLDER}
 */
public final class Simulate {
  private final Random random;
  private final StringBuilder csv = new StringBuilder();

  private Simulate(long seed, String header) {
    random = new Random(seed);
    csv.append("# Simulated by Simulate.java, not measured\n").append(header).append('\n');
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments.length == 0 ? "." : arguments[0]);
    Files.writeString(folder.resolve("heater.csv"), heater());
    Files.writeString(folder.resolve("dc-motor.csv"), motor());
    Files.writeString(folder.resolve("duffing.csv"), duffing());
    Files.writeString(folder.resolve("oven.csv"), oven());
  }

  /**
   * Two lags in series, of gain 0.8, and a noisy thermometer. Only the power and its reading are
   * logged.
   */
  private static String heater() {
    Simulate run = new Simulate(4, "Time [s],Power [%],Temperature [degC]");
    double power = 40;
    double element = 0;
    double rise = 0;
    for (int k = 0; k < 600; k++) {
      if (k % 15 == 5) {
        power = run.random.nextBoolean() ? 55 : 25;
      }
      run.row("%d,%.0f,%.2f", 2 * k, power, 52 + rise + 0.1 * run.random.nextGaussian());
      rise += 0.04 * (element - rise);
      element += 0.3 * (0.8 * (power - 40) - element);
    }
    return run.csv.toString();
  }

  /** Euler steps of L i' = v − R i − K w and J w' = K i − b w, under voltage steps. */
  private static String motor() {
    double step = 0.002;
    double resistance = 2;
    double inductance = 0.01;
    double torqueConstant = 0.1;
    double inertia = 2e-4;
    double friction = 1e-3;
    Simulate run = new Simulate(1, "Time [s],Voltage [V],Current [A],Speed [rad/s]");
    double voltage = 0;
    double current = 0;
    double speed = 0;
    for (int k = 0; k <= 120; k++) {
      if (k % 10 == 0) {
        voltage = round(run.within(12), 2);
      }
      run.row("%.3f,%.2f,%.4f,%.3f", k * step, voltage, current, speed);
      double drive = voltage - resistance * current - torqueConstant * speed;
      double torque = torqueConstant * current - friction * speed;
      current = round(current + step * drive / inductance + run.within(0.009), 4);
      speed = round(speed + step * torque / inertia + run.within(0.09), 3);
    }
    return run.csv.toString();
  }

  /** Euler steps of q'' = f − q − 0.3 q³ − 1.2 q', with a disturbance in the force. */
  private static String duffing() {
    double step = 0.2;
    Simulate run = new Simulate(2, "q,v,f");
    double position = 0;
    double velocity = 0;
    double force = 0;
    for (int k = 0; k <= 100; k++) {
      if (k % 8 == 0) {
        force = round(run.within(1.5), 2);
      }
      run.row("%.5f,%.4f,%.2f", position, velocity, force);
      double spring = position + 0.3 * position * position * position;
      double acceleration = force - spring - 1.2 * velocity;
      position = round(position + step * velocity, 5);
      velocity = round(velocity + step * acceleration + run.within(0.0019), 4);
    }
    return run.csv.toString();
  }

  /** A second-order lag with a loss that grows with temperature, around 180 °C at 40 % power. */
  private static String oven() {
    Simulate run = new Simulate(3, "Time [min],Heater [%],Temperature [degC]");
    double heat = 0;
    double rise = 0;
    double earlier = 0;
    for (int k = 0; k <= 150; k++) {
      if (k % 6 == 0) {
        heat = round(run.within(15), 0);
      }
      run.row("%d,%.0f,%.2f", k, 40 + heat, 180 + rise);
      double next = 1.1 * rise - 0.28 * earlier - 0.0005 * rise * rise + 0.3 * heat;
      earlier = rise;
      rise = round(next + run.within(0.04), 2);
    }
    return run.csv.toString();
  }

  private double within(double bound) {
    return bound * (2 * random.nextDouble() - 1);
  }

  private void row(String format, Object... values) {
    csv.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  /** The plant goes on from the logged value, so that rounding is part of the bounded noise. */
  private static double round(double value, int decimals) {
    double scale = StrictMath.pow(10, decimals);
    return Math.round(value * scale) / scale;
  }
}
