package benchmarks.programs;

/** Loads the generated classes {@code many.C0} and up. */
public final class ManyClasses {
  private ManyClasses() {}

  public static void main(String[] args) throws ClassNotFoundException {
    // Downwards, so that each class is offered to the agent before its supertypes are loaded.
    for (int i = Integer.parseInt(args[0]) - 1; i >= 0; i--) {
      Class.forName("many.C" + i);
    }
    System.out.println("loaded");
  }
}
