package com.acme;

/** The same tests, for Failsafe. */
class PagesIT extends PagesTest {}
