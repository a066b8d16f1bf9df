"""Judges an on-board by what goes in and out. It shares the codec with the kernel, and nothing else.

It must never raise a false alarm. So where the inputs leave open what the on-board holds, each rule takes
the reading that asks the least of it.
"""
