package dev.dmlw.compiler.assist;

import java.util.List;

/**
 * The call that the caret is in.
 *
 * @param inputs where each input is in {@code label}
 * @param active which of them is being typed; it may be past the last
 */
public record SignatureHelp(String label, List<Snippet.Place> inputs, int active, String documentation) {}
