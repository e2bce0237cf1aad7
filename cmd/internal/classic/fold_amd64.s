#include "textflag.h"

// PAIRS sets the low 16 bits of out for the CRs in text that an LF follows. It spoils text.
#define PAIRS(offset, text, out) \
	MOVOU    offset+1(SI), X4 \
	PCMPEQB  X6, text         \
	PCMPEQB  X7, X4           \
	PAND     X4, text         \
	PMOVMSKB text, out

// COPY moves 64 bytes by way of X0 to X3.
#define COPY(from, to) \
	MOVOU 0(from), X0  \
	MOVOU 16(from), X1 \
	MOVOU 32(from), X2 \
	MOVOU 48(from), X3 \
	MOVOU X0, 0(to)    \
	MOVOU X1, 16(to)   \
	MOVOU X2, 32(to)   \
	MOVOU X3, 48(to)

// func foldBlocks(dst, src []byte) (written, read int)
// It needs only SSE2, which every amd64 has.
TEXT ·foldBlocks(SB), NOSPLIT, $0-64
	MOVQ   dst_base+0(FP), DI
	MOVQ   src_base+24(FP), SI
	MOVQ   src_len+32(FP), R10
	ADDQ   SI, R10             // the end of src
	MOVL   $0x0D0D0D0D, AX
	MOVQ   AX, X6
	PSHUFL $0, X6, X6
	MOVL   $0x0A0A0A0A, AX
	MOVQ   AX, X7
	PSHUFL $0, X7, X7

block:
	LEAQ 128(SI), AX // the furthest that a copy from the block can reach
	CMPQ AX, R10
	JHI  done
	COPY(SI, DI)
	PAIRS(0, X0, AX)
	PAIRS(16, X1, BX)
	PAIRS(32, X2, CX)
	PAIRS(48, X3, DX)
	SHLQ $16, BX
	SHLQ $32, CX
	SHLQ $48, DX
	ORQ  BX, AX
	ORQ  DX, CX
	ORQ  CX, AX
	JZ   next

pair: // copy what follows the CR over it
	BSFQ AX, BX
	LEAQ 1(SI)(BX*1), R8
	LEAQ (DI)(BX*1), R9
	COPY(R8, R9)
	DECQ DI
	LEAQ -1(AX), BX
	ANDQ BX, AX
	JNZ  pair

next:
	ADDQ $64, SI
	ADDQ $64, DI
	JMP  block

done:
	SUBQ dst_base+0(FP), DI
	SUBQ src_base+24(FP), SI
	MOVQ DI, written+48(FP)
	MOVQ SI, read+56(FP)
	RET
