package dev.dmlw.compiler.model;

import java.util.List;

/** An {@code in each} block: it joins every object below its own that has all the templates. */
public record InEachRule(List<Template> templates, Block block) {}
