@ Runs `program` on a painted stack, and exits QEMU with the stack that it used, in units of 8 bytes.
    .syntax unified
    .section .vectors, "a"
    .word 0x20004000
    .word reset

    .section .text.reset, "ax"
    .global reset
    .thumb_func
reset:
    ldr r4, =0x20003800
    ldr r5, =0xA5A5A5A5
    movs r0, r4
    mov r1, sp
1:  stmia r0!, {r5}
    cmp r0, r1
    blo 1b
    bl program
2:  ldmia r4!, {r0}
    cmp r0, r5
    beq 2b
    mov r1, sp
    subs r1, r4
    adds r1, #11
    lsrs r1, #3
    ldr r0, =0x20026    @ ADP_Stopped_ApplicationExit
    push {r0, r1}
    movs r0, #0x20      @ SYS_EXIT_EXTENDED
    mov r1, sp
    bkpt 0xAB
    .ltorg
