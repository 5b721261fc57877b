package wire;

/** A supertype that scan cannot see. */
public class Endpoint {}
